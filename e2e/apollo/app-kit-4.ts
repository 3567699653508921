// What only Apollo Client 4 has.
import './app-kit';
import * as incremental from '@apollo/client/incremental';
import { LocalState } from '@apollo/client/local-state';

Object.assign((window as any).kit, incremental, {
  withResolvers: (resolvers: any) => ({ localState: new LocalState({ resolvers }) }),
});
