import { playground } from '../lessons/playground';
import type { Lesson } from '../shared/lesson';

export function lessonPath(lesson: Lesson): string {
  return lesson === playground ? '/' : `/lessons/${lesson.slug}`;
}
