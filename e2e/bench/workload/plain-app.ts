// A page with no GraphQL. For each request it makes class components, which bind their handlers.
const COMPONENTS_PER_REQUEST = 100;

class Row {
  constructor(readonly index: number) {
    this.open = this.open.bind(this);
    this.close = this.close.bind(this);
    this.move = this.move.bind(this, index);
  }
  open() {
    return this.index;
  }
  close() {
    return -this.index;
  }
  move(to?: number) {
    return to;
  }
}

let rows: Row[] = [];

async function run(count: number) {
  for (let turn = 0; turn < count; turn++) {
    rows = Array.from({ length: COMPONENTS_PER_REQUEST }, (_, index) => new Row(index));
    const body = JSON.stringify({ search: 'ships', rows: rows.map((row) => row.open()) });
    const request = turn % 2 ? fetch('/rest', { method: 'POST', body }) : fetch(`/rest?at=${turn}`);
    await (await request).json();
  }
}

Object.assign(window, { run });
