import { countFindings, type Report } from '../../formats/report/report';
import { summaryLine } from '../../formats/report/sections/summary-section';
import { Collection } from '../recorder/collection';
import { applyBaseline } from './apply-baseline';
import type { AuditOptions } from './audit-flags';
import { collectInputs } from './collect-inputs';
import { planAudit } from './plan-audit';
import { Progress } from './progress';
import { writeOutputs } from './write-outputs';

const failing = { error: ['error'], warning: ['error', 'warning'], never: [] } as const;

export async function audit(inputs: string[], options: AuditOptions): Promise<'passed' | 'failed'> {
  const progress = new Progress();
  try {
    const plan = await planAudit(inputs, options);
    const collection = new Collection({
      manifest: plan.manifest,
      credentials: options.includeCredentials,
      keepEvents: options.save !== undefined || options.format === 'html',
    });
    await collectInputs(plan, collection, progress);

    progress.status('Analysing');
    collection.tracker.finish();
    const analysed = collection.report();
    const changes = await applyBaseline(plan, analysed, progress);
    const report = { ...analysed, findings: [...analysed.findings, ...changes] };
    progress.clear();

    await writeOutputs(report, collection, plan);
    if (options.format !== 'text' || options.output || !process.stdout.isTTY) {
      summarise(report, progress);
    }
    const failed = failing[options.failOn].some((severity) => countFindings(report, severity) > 0);
    return failed ? 'failed' : 'passed';
  } finally {
    progress.clear();
  }
}

/** For whoever is watching, when the report itself goes somewhere else. */
function summarise(report: Report, progress: Progress): void {
  for (const { message } of report.notices) progress.log(message);
  progress.log(summaryLine(report));
}
