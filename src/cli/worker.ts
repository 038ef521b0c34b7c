import { expose, type Endpoint } from 'comlink';
import { workerData } from 'node:worker_threads';
import { Host } from '../sweep/host.ts';
import { NODE_ENGINES } from './engines.ts';

expose(new Host(NODE_ENGINES), workerData as Endpoint);
