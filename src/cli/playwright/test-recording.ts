import type { BrowserContext } from 'playwright';
import { writeRecording } from '../../formats/recording/write-recording';
import { writeJsonReport } from '../../formats/report/writers/write-json-report';
import { Collection } from '../recorder/collection';
import { RECORDING_SUFFIX } from '../files/recording-suffix';
import { writeFileAtomically } from '../files/write-file-atomically';
import { recordContext, type ContextRecorder } from '../recorder/record-context';
import type { AnyTestInfo, Querytrail, QuerytrailOptions, Report } from './public-types';

/** What one test's pages did. */
export class TestRecording implements Querytrail {
  private readonly collection: Collection;
  private readonly recorders = new Map<BrowserContext, ContextRecorder>();
  private stopped: Promise<unknown> | undefined;

  constructor(private readonly options: QuerytrailOptions) {
    this.collection = new Collection({ credentials: options.credentials, keepEvents: true });
  }

  async record(context: BrowserContext): Promise<void> {
    if (this.recorders.has(context)) return;
    this.recorders.set(
      context,
      await recordContext(context, (batch) => this.collection.add(batch)),
    );
  }

  async report(): Promise<Report> {
    await Promise.all([...this.recorders.values()].map((recorder) => recorder.flush()));
    this.collection.tracker.advance(Date.now());
    return JSON.parse([...writeJsonReport(this.collection.report())].join('')) as Report;
  }

  async stop(): Promise<void> {
    await (this.stopped ??= Promise.all([...this.recorders.values()].map((one) => one.stop())));
  }

  /** A test that made no operation gets no attachment. */
  async attachTo(testInfo: AnyTestInfo): Promise<void> {
    await this.stop();
    if (this.collection.tracker.operations().length === 0) return;
    const path = testInfo.outputPath(`recording${RECORDING_SUFFIX}`);
    await writeFileAtomically(path, writeRecording(this.collection.batches, this.options));
    // `testInfo.attach` would leave a second copy of the file.
    testInfo.attachments.push({ name: 'querytrail', contentType: 'application/json', path });
  }
}
