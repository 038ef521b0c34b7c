/** CPU seconds of this process, all threads together. Other programs on the machine hardly change it. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export async function timed<T>(work: () => Promise<T>): Promise<{ result: T; seconds: number }> {
  const start = cpuSeconds();
  const result = await work();
  return { result, seconds: cpuSeconds() - start };
}

export function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}
