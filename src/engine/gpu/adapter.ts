export interface AdapterSummary {
  readonly name: string;
  /** It runs on the CPU, more slowly than the CPU engine does. */
  readonly software: boolean;
}

const SOFTWARE = /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b|software/i;

/** The adapter that the GPU engine would use, or null if there is none. */
export async function probeAdapter(gpu: GPU | undefined): Promise<AdapterSummary | null> {
  const adapter = await requestAdapter(gpu);
  return adapter && summarise(adapter);
}

export async function requestAdapter(gpu: GPU | undefined): Promise<GPUAdapter | null> {
  try {
    return (await gpu?.requestAdapter({ powerPreference: 'high-performance' })) ?? null;
  } catch {
    return null;
  }
}

/** Browsers leave most of the fields empty, each a different choice of them. */
export function summarise({ info }: GPUAdapter): AdapterSummary {
  const { vendor, architecture, device, description, isFallbackAdapter } = info;
  const family = [vendor, architecture].filter(Boolean).join(' ');
  // Outside browsers the description is that of the driver, and the device has a name in place of a number.
  const model = /^(0x[\da-f]+)?$/i.test(device) ? description : device.replaceAll('-', ' ').trim();
  return {
    name: model || family || 'WebGPU adapter',
    software: isFallbackAdapter || SOFTWARE.test(`${family} ${device} ${description}`),
  };
}
