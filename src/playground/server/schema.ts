import { createSchema } from 'graphql-yoga';

const bergen = { id: '1', name: 'Bergen' };
const lisbon = { id: '2', name: 'Lisbon' };

const ships = [
  { id: '1', name: 'Petrel', flag: 'NO', tonnage: 400, metres: 39, cargo: 'cod', port: bergen },
  { id: '2', name: 'Gannet', flag: 'PT', tonnage: 950, metres: 62, cargo: 'cork', port: lisbon },
  { id: '3', name: 'Fulmar', flag: 'NO', tonnage: 220, metres: 28, cargo: 'salt', port: bergen },
];

type Ship = (typeof ships)[number];

const FEET_PER_METRE = 3.28084;

/** Nothing here has state, so all visitors share it: a rename shows only in its own result. */
export const schema = createSchema({
  typeDefs: /* GraphQL */ `
    type Query {
      ships: [Ship!]!
      ship(id: ID!): Ship
      ports: [Port!]!
    }
    type Mutation {
      renameShip(id: ID!, name: String!): Ship
    }
    type Ship {
      id: ID!
      name: String!
      flag: String!
      tonnage: Int!
      length(unit: Unit = METRES): String!
      cargo: String!
      port: Port!
    }
    type Port {
      id: ID!
      name: String!
    }
    enum Unit {
      METRES
      FEET
    }
  `,
  resolvers: {
    Query: {
      ships: () => ships,
      ship: (_: unknown, { id }: { id: string }) => shipOf(id),
      ports: () => [bergen, lisbon],
    },
    Mutation: {
      renameShip(_: unknown, { id, name }: { id: string; name: string }): Ship | undefined {
        const ship = shipOf(id);
        return ship && { ...ship, name };
      },
    },
    Ship: {
      length: ({ metres }: Ship, { unit }: { unit: string }) =>
        unit === 'FEET' ? `${Math.round(metres * FEET_PER_METRE)} ft` : `${metres} m`,
    },
  },
});

function shipOf(id: string): Ship | undefined {
  return ships.find((ship) => ship.id === id);
}
