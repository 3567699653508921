// Plays a scenario in the page and logs all that the app can see, with the microtask of each.
import '../apollo/app-kit';
import type { Scenario, Tree } from './scenario';

const { kit } = window as any;
const { print, parse } = kit.graphql;

let log: unknown[][];
let tick = 0;
let timers: (() => void)[] = [];

const note = (...entry: unknown[]) => void log.push([tick, ...entry]);

// Timers run in order on a clock of the test's own, so that two pages can be compared exactly.
window.setTimeout = ((work: () => void) => timers.push(work)) as any;
window.clearTimeout = () => undefined;

async function settle() {
  for (let round = 0; round < 8; round++) {
    for (let turn = 0; turn < 120; turn++) await tick++;
    for (const timer of timers.splice(0)) attempt('timer', timer);
  }
}

function attempt(name: string, work: () => unknown) {
  try {
    work();
  } catch (error) {
    note('threw', name, String(error));
  }
}

function build<Leaf>(
  tree: Tree<Leaf>,
  type: any,
  leaf: (kind: Leaf, name: string) => any,
  path: string,
): any {
  if (typeof tree === 'string') return kit.named(path, leaf(tree, path));
  const { join, even, left, right } = tree as Exclude<Tree<string>, string>;
  const [one, other] = [left, right].map((side, index) =>
    build(side as Tree<Leaf>, type, leaf, path + index),
  );
  const isEven = (given: any) => (given.query ?? given).definitions[0].name.value.endsWith('0');
  return join === 'concat'
    ? one.concat(other)
    : type.split((given: any) => isEven(given) === even, one, other);
}

function transform(kind: string, name: string) {
  const change = (document: any) => {
    if (kind === 'throw') throw new Error(name);
    if (kind === 'same') return document;
    if (kind !== 'mutate') return kit.withField(document, name);
    document.definitions[0].selectionSet.selections.push(kit.field(name));
    return document;
  };
  const options: any = {
    uncached: { cache: false },
    keyed: { getCacheKey: (document: any) => [document, 1] },
  };
  return new kit.DocumentTransform((document: any) => {
    const before = print(document);
    note('transform', name);
    const output = change(document);
    note('transformed', name, before, print(output));
    return output;
  }, options[kind]);
}

const observable = (subscribe: (observer: any) => unknown) => new kit.Observable(subscribe);

const requests: Record<string, (operation: any, forward: any, name: string) => unknown> = {
  pass: (operation, forward) => forward(operation),
  header(operation, forward, name) {
    operation.setContext(({ headers }: any) => ({ headers: { ...headers, [name]: '1' } }));
    return forward(operation);
  },
  rewrite: (operation, forward, name) =>
    forward(Object.assign(operation, { query: kit.withField(operation.query, name) })),
  late: (operation, forward) =>
    observable((observer) => {
      setTimeout(() => observer.closed || forward(operation).subscribe(observer));
    }),
  copy(operation, forward, name) {
    const { getContext, setContext, client } = operation;
    return forward({
      ...operation,
      getContext,
      setContext,
      client,
      variables: { ...operation.variables, [name]: 1 },
    });
  },
  twice: (operation, forward) =>
    observable((observer) => {
      forward(operation).subscribe({ error: () => note('first failed') });
      return forward(operation).subscribe(observer);
    }),
  'edit-result': (operation, forward, name) =>
    kit.mapped(forward(operation), (result: any) =>
      Object.assign(result, { extensions: { name } }),
    ),
  'first-only': (operation, forward, name) =>
    observable((observer) => {
      const subscription = forward(operation).subscribe(
        (result: unknown) => (observer.next(result), observer.complete()),
        (error: unknown) => observer.error(error),
      );
      return () => (note('teardown', name), subscription.unsubscribe());
    }),
  answer: () => kit.answer({ data: { ship: null } }),
  fail: (_operation, _forward, name) => observable((observer) => observer.error(new Error(name))),
  throw(_operation, _forward, name) {
    throw new Error(name);
  },
};

const apollos: Record<string, () => unknown> = {
  retry: () => new kit.RetryLink({ attempts: { max: 2 } }),
  context: () => kit.setContext(async () => ({ late: true })),
  error: () => kit.onError(() => note('error link')),
  apq: () => kit.apq(),
};

function link(kind: string, name: string) {
  if (apollos[kind]) return apollos[kind]();
  return kit.link((operation: any, forward: any) => {
    const { query, variables } = operation;
    note(
      'link',
      name,
      print(query),
      JSON.stringify(variables),
      JSON.stringify(operation.getContext().headers ?? {}),
    );
    return requests[kind]!(operation, forward, name);
  });
}

function server(replies: Scenario['replies']) {
  let count = 0;
  return async (url: string, { body, headers, signal }: any) => {
    note('request', url, body, headers);
    signal?.addEventListener('abort', () => note('abort'));
    const reply = replies[count++ % replies.length];
    await new Promise((resolve) => setTimeout(resolve));
    if (reply === 'down') throw new TypeError('Down');
    const errors = [{ message: reply === 'miss' ? 'PersistedQueryNotFound' : 'Refused' }];
    const text = JSON.stringify(reply === 'data' ? { data: { ship: null } } : { errors });
    return { status: 200, headers: new Map(), text: async () => text };
  };
}

function act(client: any, kind: string, query: any, index: number) {
  const heard = (what: string) => (value?: any) =>
    note(what, index, value instanceof Error ? String(value) : JSON.stringify(value));
  const observer = { next: heard('next'), error: heard('error'), complete: heard('complete') };
  if (kind === 'query') return client.query({ query }).then(observer.next, observer.error);
  if (kind === 'mutate')
    return client.mutate({ mutation: query }).then(observer.next, observer.error);
  if (kind === 'subscribe') return client.subscribe({ query }).subscribe(observer);
  const watched = client.watchQuery({ query });
  const subscription = watched.subscribe(observer);
  if (kind === 'cancel') setTimeout(() => subscription.unsubscribe());
  else setTimeout(() => watched.refetch().then(observer.next, observer.error));
}

kit.play = async ({ transforms, links, replies, actions }: Scenario) => {
  [log, tick, timers] = [[], 0, []];
  const client = kit.client({
    documentTransform: build(transforms, kit.DocumentTransform, transform, 't'),
    link: build(links, kit.ApolloLink, link, 'l').concat(kit.http({ fetch: server(replies) })),
  });
  const documents: Record<string, unknown> = {};
  for (const [index, { kind, document, wait }] of actions.entries()) {
    const type = { mutate: 'mutation', subscribe: 'subscription' }[kind as string] ?? 'query';
    const text = `${type} Ship${document} { ship @connection(key: "s") { name } }`;
    attempt(kind, () => act(client, kind, (documents[text] ??= parse(text)), index));
    if (wait) await settle();
  }
  await settle();
  return log;
};
