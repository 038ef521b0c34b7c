import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { constants, homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { EngineUnavailable } from '../engine.ts';
import { requestAdapter } from './adapter.ts';
import { dozeDuringWaits } from './node-doze.ts';

const DRIVER = 'vk_swiftshader_icd.json';
const LOADER = 'libvulkan.so.1';
const RTLD_NODELETE = 0x1000;
const CHROMIUM_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib64/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
  '/snap/chromium/current/usr/lib/chromium-browser',
];

/** Kept for good: Dawn crashes if its instance is collected while a device lives. */
let opened: Promise<GPU> | undefined;

/** WebGPU for Node: a real GPU if there is one, and otherwise Chromium's software driver. */
export function nodeGpu(): Promise<GPU> {
  return (opened ??= open());
}

async function open(): Promise<GPU> {
  const { create, globals } = await import('webgpu').catch((error: Error) => {
    throw new EngineUnavailable(
      `The GPU engine needs the optional package webgpu, which did not load (${error.message.split('\n')[0]}). ` +
        'Run `npm install webgpu`, or use --engine cpu.',
    );
  });
  Object.assign(globalThis, globals);
  dozeDuringWaits();
  const folder = driverFolders().find((candidate) => existsSync(join(candidate, DRIVER)));
  if (folder && process.platform === 'linux' && !loadLibrary(LOADER)) loadLibrary(join(folder, LOADER));
  // The first adds the software driver to the system's, among which Dawn prefers hardware. Old loaders need the second.
  for (const variable of ['VK_ADD_DRIVER_FILES', 'VK_ICD_FILENAMES']) {
    if (folder) process.env[variable] ??= join(folder, DRIVER);
    const gpu = create([]);
    if (await requestAdapter(gpu)) return gpu;
    if (!folder) break;
  }
  throw new EngineUnavailable(
    'WebGPU found no adapter. Install a driver for your GPU, or use --engine cpu. To run the shaders in software, ' +
      `install Chromium, or set CHROMIUM to a Chromium that has ${DRIVER} beside it.`,
  );
}

/**
 * Dawn asks for the Vulkan loader by name, and gets one that is already in the process. Node opens a library only
 * as an addon, and objects that it is none, but by then it is loaded for good.
 */
function loadLibrary(path: string): boolean {
  try {
    process.dlopen({ exports: {} }, path, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
    return true;
  } catch (error) {
    return (error as Error).message.includes('self-register');
  }
}

function driverFolders(): string[] {
  const { CHROMIUM, PATH = '', PLAYWRIGHT_BROWSERS_PATH = join(homedir(), '.cache', 'ms-playwright') } = process.env;
  const chosen = CHROMIUM ? [CHROMIUM, ...PATH.split(delimiter).map((folder) => join(folder, CHROMIUM))] : [];
  const downloaded = entriesOf(PLAYWRIGHT_BROWSERS_PATH).flatMap(entriesOf);
  return [...chosen.filter(existsSync).map((path) => dirname(realpathSync(path))), ...CHROMIUM_FOLDERS, ...downloaded];
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}
