import { render } from 'preact';
import { lessons } from '../lessons/lessons';
import { Course } from './course';
import { lessonPath } from './lesson-path';
import { startRun } from './start-run';

/** Each lesson is a page load of its own, so the panel starts empty and a lesson has an address. */
export function showCourse({ inspected }: { inspected: boolean }): void {
  const path = location.pathname.replace(/(.)\/$/, '$1');
  const lesson = lessons.find((candidate) => lessonPath(candidate) === path);
  if (!lesson) return location.replace('/');
  document.title = `${lesson.title} · Querytrail course`;
  render(<Course run={startRun(lesson)} inspected={inspected} />, document.body);
}
