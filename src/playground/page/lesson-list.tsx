import type { VNode } from 'preact';
import { lessons } from '../lessons/lessons';
import type { Lesson } from '../shared/lesson';
import { lessonPath } from './lesson-path';

export function LessonList({ current }: { current: Lesson }): VNode {
  return (
    <nav aria-label="Lessons">
      <ul>
        {lessons.map((lesson, number) => (
          <li key={lesson.slug}>
            <a
              href={lessonPath(lesson)}
              aria-current={lesson === current ? 'page' : undefined}
              ref={lesson === current ? reveal : null}
            >
              <span class="number">{number || ''}</span> {lesson.title}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}

/** Not `scrollIntoView`, which would also move the place where tabbing starts. */
function reveal(link: HTMLElement | null): void {
  const list = link?.closest('nav');
  if (!link || !list) return;
  list.scrollTo(
    link.offsetLeft - (list.clientWidth - link.offsetWidth) / 2,
    link.offsetTop - list.clientHeight / 2,
  );
}
