const SMALLEST_BUFFER = 4096;
const MOST_SPARES = 6;

/** Brings bytes from the device to the host, through buffers that are used again. */
export class Readback {
  /** Smallest first. */
  private readonly spares: GPUBuffer[] = [];
  private destroyed = false;

  constructor(private readonly device: GPUDevice) {}

  /** Submits the encoder's work, followed by copies of these spans. `decode` must not keep the bytes. */
  async submit<T>(
    encoder: GPUCommandEncoder,
    source: GPUBuffer,
    spans: readonly (readonly [start: number, length: number])[],
    decode: (bytes: ArrayBuffer, starts: readonly number[]) => T,
  ): Promise<T> {
    let size = 0;
    const starts = spans.map(([, length]) => (size += length) - length);
    const buffer = this.take(size);
    spans.forEach(([start, length], i) => encoder.copyBufferToBuffer(source, start, buffer, starts[i]!, length));
    this.device.queue.submit([encoder.finish()]);
    try {
      await buffer.mapAsync(GPUMapMode.READ, 0, size);
      return decode(buffer.getMappedRange(0, size), starts);
    } finally {
      this.giveBack(buffer);
    }
  }

  /** Buffers still in use are destroyed when they come back. */
  destroy(): void {
    this.destroyed = true;
    for (const buffer of this.spares.splice(0)) buffer.destroy();
  }

  private take(bytes: number): GPUBuffer {
    const fitting = this.spares.findIndex(({ size }) => size >= bytes);
    if (fitting >= 0) return this.spares.splice(fitting, 1)[0]!;
    const size = Math.max(SMALLEST_BUFFER, 2 ** Math.ceil(Math.log2(bytes)));
    return this.device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  }

  private giveBack(buffer: GPUBuffer): void {
    if (this.destroyed) return buffer.destroy();
    buffer.unmap();
    this.spares.push(buffer);
    this.spares.sort((a, b) => a.size - b.size);
    if (this.spares.length > MOST_SPARES) this.spares.shift()!.destroy();
  }
}
