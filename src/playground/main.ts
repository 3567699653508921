// The hook has to run before the app does. The extension or the command may have seen to that.
const inspected = Symbol.for('querytrail.hook') in window;
if (!inspected) await loadScript('/hook/hook.js');

const { showCourse } = await import('./page/show-course');
showCourse({ inspected });

/** Also resolves if it fails: the lessons run without the hook, and the panel says what is wrong. */
function loadScript(src: string): Promise<unknown> {
  return new Promise((done) => {
    const script = document.createElement('script');
    document.head.append(Object.assign(script, { src, onload: done, onerror: done }));
  });
}

export {};
