export const typeDefs = /* GraphQL */ `
  type Query {
    ship(id: ID, draft: Boolean): Ship
    ships: [Ship!]!
    "Answers with its text after the delay."
    echo(text: String, delay: Int): String
    "A string of this many characters."
    filler(size: Int!): String
    broken: String
  }
  type Mutation {
    rename(id: ID, name: String!): Ship
  }
  type Subscription {
    countdown(from: Int!, delay: Int): Int
  }
  type Ship {
    id: ID!
    name: String
    flag: String
    tonnage: Int
    port: Port
  }
  type Port {
    id: ID!
    name: String
  }
`;

const pause = (delay?: number) => delay && new Promise((resolve) => setTimeout(resolve, delay));

const ship = (id = '1') => ({
  id,
  name: `Ship ${id}`,
  flag: 'NO',
  tonnage: 400,
  port: { id: 'p1', name: 'Bergen' },
});

export const resolvers = {
  Query: {
    ship: (_: unknown, { id }: any) => ship(id),
    ships: () => [ship('1'), ship('2')],
    echo: async (_: unknown, { text, delay }: any) => {
      await pause(delay);
      return text;
    },
    filler: (_: unknown, { size }: any) => 'x'.repeat(size),
    broken: () => {
      throw new Error('The resolver failed.');
    },
  },
  Mutation: { rename: (_: unknown, { id, name }: any) => ({ ...ship(id), name }) },
  Subscription: {
    countdown: {
      async *subscribe(_: unknown, { from, delay }: any) {
        for (let countdown = from; countdown > 0; countdown--) {
          await pause(delay);
          yield { countdown };
        }
      },
    },
  },
};
