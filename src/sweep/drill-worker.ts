import { expose } from 'comlink';
import { DrillHost } from './drill-host.ts';

expose(new DrillHost());
