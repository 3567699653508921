import { readFile } from 'node:fs/promises';
import { writeApolloManifest } from '../../formats/manifests/write-apollo-manifest';
import { otlpPieces, otlpRequests } from '../../formats/otlp/write-otlp';
import { writeRecording } from '../../formats/recording/write-recording';
import type { Report } from '../../formats/report/report';
import { reportNotes } from '../../formats/report/report-notes';
import { writeHtmlReport } from '../../formats/report/writers/write-html-report';
import { writeJsonReport } from '../../formats/report/writers/write-json-report';
import { writeMarkdownReport } from '../../formats/report/writers/write-markdown-report';
import { writeTextReport } from '../../formats/report/writers/write-text-report';
import type { Collection } from '../recorder/collection';
import { CommandError } from '../support/command-error';
import { builtFile } from '../files/built-file';
import { writeFileAtomically } from '../files/write-file-atomically';
import { writeStandardOutput } from '../files/write-standard-output';
import type { Plan } from './plan-audit';
import { sendTraces } from './send-traces';

/** Each output is tried whatever became of the others, so that one bad path loses no audit. */
export async function writeOutputs(
  report: Report,
  collection: Collection,
  { options, collector }: Plan,
): Promise<void> {
  const { format, output, save, exportManifest, otlpFile, responses } = options;
  const credentials = options.includeCredentials;
  const findings = report.findings.flatMap(({ operation, ...rest }) =>
    operation ? { ...rest, operation } : [],
  );
  // The report is already redacted as far as was asked.
  const traces = [report.operations, findings, { credentials: true }] as const;
  const manifest = (): string =>
    writeApolloManifest(collection.tracker.operations(), { credentials });
  const recording = (): Iterable<string> =>
    writeRecording(collection.batches, { credentials, responses });
  const reports = {
    text: () => writeTextReport(report, { colour: !output && showsColour() }),
    json: () => writeJsonReport(report),
    markdown: () => writeMarkdownReport(report),
    async html() {
      const viewer = await readFile(builtFile('viewer/viewer.html'), 'utf8');
      return writeHtmlReport(viewer, recording(), report.manifest, reportNotes(report));
    },
  };

  await tryAll([
    () => save && writeFileAtomically(save, recording()),
    () => exportManifest && writeFileAtomically(exportManifest, [manifest()]),
    () => otlpFile && writeFileAtomically(otlpFile, otlpPieces(...traces)),
    async () => {
      const chunks = await reports[format]();
      await (output ? writeFileAtomically(output, chunks) : writeStandardOutput(chunks));
    },
    () => collector && sendTraces(collector, otlpRequests(...traces)),
  ]);
}

function showsColour(): boolean {
  return process.stdout.isTTY && process.stdout.hasColors();
}

async function tryAll(writes: (() => unknown)[]): Promise<void> {
  const failures: string[] = [];
  for (const write of writes) {
    try {
      await write();
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      failures.push(error.message);
    }
  }
  if (failures.length > 0) throw new CommandError(failures.join('\n'));
}
