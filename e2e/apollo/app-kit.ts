// The parts that the test apps are made of, added to `window.kit`.
import '../support/kits/apollo';

const { kit } = window as any;
const { graphql, ApolloClient, ApolloLink, DocumentTransform, HttpLink, InMemoryCache } = kit;

const named = (displayName: string, step: object) => Object.assign(step, { displayName });
const field = (value: string) => ({ kind: 'Field', name: { kind: 'Name', value } });

const withField = (document: any, name: string) =>
  graphql.visit(document, {
    Field: (node: any) =>
      node.name.value === 'ship' &&
      !node.selectionSet.selections.some((other: any) => other.name?.value === name)
        ? {
            ...node,
            selectionSet: {
              ...node.selectionSet,
              selections: [...node.selectionSet.selections, field(name)],
            },
          }
        : undefined,
  });

Object.assign(kit, {
  named,
  field,
  withField,
  withResolvers: (resolvers: object) => ({ resolvers }),
  adding: (name: string, options?: object) =>
    named(
      `add ${name}`,
      new DocumentTransform((document: any) => withField(document, name), options),
    ),
  http: (options?: object) => new HttpLink({ uri: '/graphql', ...options }),
  apq: (options?: object) => kit.createPersistedQueryLink({ sha256: kit.sha256, ...options }),
  link: (request: unknown) => new ApolloLink(request),
  client: (options?: object) =>
    new ApolloClient({ cache: new InMemoryCache(), link: kit.http(), ...options }),
  /** Subscribes, and resolves in the task after the first result that is not loading. */
  loaded: (watched: any) =>
    new Promise((resolve) =>
      watched.subscribe((result: any) => result.loading || setTimeout(resolve)),
    ),
  /** `map` for both kinds of observable. */
  mapped: (source: any, change: (result: any) => unknown) =>
    new kit.Observable((observer: any) =>
      source.subscribe({
        next: (result: any) => observer.next(change(result)),
        error: (error: unknown) => observer.error(error),
        complete: () => observer.complete(),
      }),
    ),
  answer: (result: unknown) =>
    new kit.Observable((observer: any) => {
      observer.next(result);
      observer.complete();
    }),
});
