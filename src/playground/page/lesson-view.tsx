import type { VNode } from 'preact';
import { lessons } from '../lessons/lessons';
import type { Lesson, Pointer } from '../shared/lesson';
import { ActionList } from './action-list';
import { lessonPath } from './lesson-path';
import { Prose } from './prose';
import type { Run } from './start-run';

const sources = import.meta.glob<string>('../lessons/*.ts', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export function LessonView({ run }: { run: Run }): VNode {
  const { lesson } = run;
  const next = lessons[lessons.indexOf(lesson) + 1];
  return (
    <main>
      <div class="title">
        <h1>{lesson.title}</h1>
        <a class="button" href={lessonPath(lesson)}>
          Start over
        </a>
        {next && (
          <a class="button primary" href={lessonPath(next)}>
            {lesson === lessons[0] ? 'Start the course' : 'Next lesson'}
          </a>
        )}
      </div>
      <p class="idea">
        <Prose text={lesson.idea} />
      </p>
      <div class="halves">
        <section>
          <h2>What the app does</h2>
          <ActionList run={run} />
        </section>
        <section>
          <h2>What to look for in the panel</h2>
          <dl class="pointers">
            {pointersOf(lesson).map(({ where, what }) => (
              <div key={what}>
                <dt>{where}</dt>
                <dd>
                  <Prose text={what} />
                </dd>
              </div>
            ))}
          </dl>
        </section>
      </div>
      <details>
        <summary>The code that runs</summary>
        <pre>{scriptOf(lesson)}</pre>
      </details>
    </main>
  );
}

function pointersOf({ lookFor, findings }: Lesson): Pointer[] {
  if (findings.length > 0) return lookFor;
  return [...lookFor, { where: 'Findings', what: 'None: this app is correct.' }];
}

/** Read from the lesson's own file, so that it cannot differ from what runs. */
function scriptOf({ slug }: Lesson): string {
  const source = sources[`../lessons/${slug}.ts`] ?? '';
  return source.slice(source.indexOf('function script('));
}
