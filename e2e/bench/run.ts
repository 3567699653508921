// `npm run bench` measures every figure; `npm run bench -- closed diff` only those named.
import { cpus } from 'node:os';
import { auditScale } from './figures/audit-scale';
import { diffAndBlame } from './figures/diff-and-blame';
import { pageHeap, panelHeap } from './figures/heap-growth';
import { hookSize } from './figures/hook-size';
import { pageCpu, scenarios } from './figures/page-cpu';
import { panelSpeed } from './figures/panel-speed';
import { holds, tableHead, tableRow, type Figure } from './tools/figure';
import { serveWorkload } from './workload/serve';

type Benchmark = (site: string) => Figure[] | Promise<Figure[]>;

const benchmarks: Record<string, Benchmark> = {
  ...Object.fromEntries(
    Object.entries(scenarios).map(([key, scenario]) => [
      key,
      (site: string) => pageCpu(site, scenario),
    ]),
  ),
  size: hookSize,
  panel: (site) => panelSpeed(site, 'replayed'),
  'panel-real': (site) => panelSpeed(site, 'real'),
  diff: diffAndBlame,
  audit: auditScale,
  'page-heap': pageHeap,
  'panel-heap': panelHeap,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`No benchmark "${unknown}". Choose from ${Object.keys(benchmarks).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}\n\n${tableHead}`,
);
const site = await serveWorkload();
try {
  for (const name of named.length > 0 ? named : Object.keys(benchmarks)) {
    for (const figure of await benchmarks[name]!(site.url)) {
      console.log(tableRow(figure));
      if (!holds(figure)) process.exitCode = 1;
    }
  }
} finally {
  await site.close();
}
