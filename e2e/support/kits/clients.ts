// Apollo Client as `window.kit`, and the other clients and transports as `window.clients`.
import './apollo';
import { Defer20220824Handler } from '@apollo/client/incremental';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import * as urql from '@urql/core';
import { persistedExchange } from '@urql/exchange-persisted';
import axios from 'axios';
import * as graphqlSse from 'graphql-sse';
import * as graphqlWs from 'graphql-ws';
import { SubscriptionClient } from 'subscriptions-transport-ws/dist/client';

Object.assign(window, {
  clients: {
    urql,
    persistedExchange,
    axios,
    graphqlSse,
    graphqlWs,
    SubscriptionClient,
    GraphQLWsLink,
    Defer20220824Handler,
  },
});
