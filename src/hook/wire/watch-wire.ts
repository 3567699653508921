import type { Recorder } from '../recorder';

export function watchWire(recorder: Recorder): void {
  void recorder;
}
