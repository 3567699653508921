import { parse } from 'graphql';

export const FLEET = parse(`
  query Fleet {
    ships { id name }
  }
`);

export const PORTS = parse(`
  query Ports {
    ports { id name }
  }
`);

export const FLAGSHIP = parse(`
  query Flagship {
    ship(id: "1") { id name tonnage }
  }
`);
