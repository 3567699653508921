import type { Recorder } from '../recorder';

export function watchApollo(recorder: Recorder): void {
  void recorder;
}
