// Prints the WebGPU adapter as JSON. It runs as a process of its own, and fails if there is none.
import { probeAdapter } from '../engine/gpu/adapter.ts';
import { nodeGpu } from '../engine/gpu/node-gpu.ts';

const adapter = await probeAdapter(await nodeGpu());
process.stdout.write(JSON.stringify(adapter), () => process.exit());
