import { d, tgpu } from 'typegpu';
import template from './gpu-rk4.wgsl?raw';

export const RK4_TANGENTS = 4;
const FIELDS = 3;
const TABLES = 4 * (1 + RK4_TANGENTS);

const Member = d.struct({ kappa: d.f32, stretches: d.arrayOf(d.f32, RK4_TANGENTS) });
const bound = tgpu.bindGroupLayout({
  tangents: { uniform: d.u32, visibility: ['compute'] },
  members: { storage: d.arrayOf(Member), access: 'mutable', visibility: ['compute'] },
  tables: { storage: d.arrayOf(d.f32), access: 'mutable', visibility: ['compute'] },
});

export interface Rk4Start {
  readonly kappa: number;
  /** The state and then the tangents, each node after node. */
  readonly vectors: Float64Array;
}

export interface Rk4Kernel {
  readonly stepsPerUnit: number;
  /** Runs whole units of time, with or without the tangents. */
  run(units: number, withTangents: boolean): Promise<void>;
  /** Each member's log stretches so far. */
  stretches(): Promise<number[][]>;
}

/** The baseline kernel, loaded with its members. Its buffers go with the device. */
export async function openRk4(device: GPUDevice, starts: readonly Rk4Start[], group: number): Promise<Rk4Kernel> {
  const nodes = starts[0]!.vectors.length / (FIELDS * (1 + RK4_TANGENTS));
  // The predator's diffusion, 0.05, sets the limit: 4·0.05·nodes²·dt = 2.5.
  const stepsPerUnit = Math.ceil(Math.max((2 * nodes ** 2) / 25, 250));
  const sizes = { NODES: nodes, MEMBERS: starts.length, TANGENTS: RK4_TANGENTS, STEPS_PER_UNIT: stepsPerUnit };
  const constants = Object.entries({ ...sizes, GROUP: group }).map(([name, value]) => `const ${name} = ${value}u;\n`);
  const code = tgpu.resolve({ template: constants.join('') + template, externals: { bound } });

  const root = tgpu.initFromDevice({ device });
  const values = new Float32Array(TABLES * nodes * FIELDS * starts.length);
  starts.forEach(({ vectors }, member) => vectors.forEach((value, i) => (values[i * starts.length + member] = value)));
  const tables = device.createBuffer({
    size: values.byteLength,
    usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(tables, 0, values);
  const initial = starts.map(({ kappa }) => ({ kappa, stretches: new Array<number>(RK4_TANGENTS).fill(0) }));
  const members = root.createBuffer(d.arrayOf(Member, starts.length), initial).$usage('storage');
  const tangents = root.createBuffer(d.u32).$usage('uniform');
  const bindGroup = root.unwrap(root.createBindGroup(bound, { tangents, members, tables }));
  const pipeline = await device.createComputePipelineAsync({
    layout: device.createPipelineLayout({ bindGroupLayouts: [root.unwrap(bound)] }),
    compute: { module: device.createShaderModule({ code }) },
  });

  const stretches = async (): Promise<number[][]> => (await members.read()).map((member) => member.stretches);
  const run = async (units: number, withTangents: boolean): Promise<void> => {
    tangents.write(withTangents ? RK4_TANGENTS : 0);
    for (let unit = 0; unit < units; unit++) {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindGroup);
      pass.dispatchWorkgroups(Math.ceil(starts.length / group));
      pass.end();
      device.queue.submit([encoder.finish()]);
    }
    await stretches();
  };
  return { stepsPerUnit, run, stretches };
}
