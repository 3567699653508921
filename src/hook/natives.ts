type Timers = 'setTimeout' | 'clearTimeout';

// Taken now, because the app or its tests may wrap or fake any of them later.
export const { parse, stringify } = JSON;
export const { apply, construct, defineProperty } = Reflect;
export const {
  assign,
  create,
  entries,
  fromEntries,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  keys,
} = Object;
export const { isArray } = Array;
export const { setTimeout, clearTimeout } = globalThis as Pick<Window, Timers>;
