import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

/** Firefox's remote protocol: `length:[0, id, command, parameters]` over TCP. */
export class Marionette {
  private lastId = 0;
  private received = Buffer.alloc(0);
  private readonly pending = new Map<number, (error: any, result?: any) => void>();

  static async connect(port: number) {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true });
    await once(socket, 'connect');
    return new Marionette(socket);
  }

  private constructor(private readonly socket: Socket) {
    socket.on('data', (chunk) => this.read(chunk));
    // A close follows every error.
    socket.on('error', () => {});
    socket.on('close', () =>
      this.pending.forEach((settle) => settle({ message: 'Firefox has gone.' })),
    );
  }

  send(command: string, parameters: object = {}): Promise<any> {
    const id = ++this.lastId;
    const message = JSON.stringify([0, id, command, parameters]);
    return new Promise((resolve, reject) => {
      if (this.socket.destroyed) return reject(new Error('Firefox has gone.'));
      this.pending.set(id, (error, result) =>
        error ? reject(new Error(`${command}: ${error.message}`)) : resolve(result),
      );
      this.socket.write(`${Buffer.byteLength(message)}:${message}`);
    });
  }

  /** Runs the body of an async function in the browser's own window, with `args`. */
  async run(body: string, ...args: unknown[]) {
    const script = `return (async (...args) => { ${body} })(...arguments)`;
    return (await this.send('WebDriver:ExecuteScript', { script, args })).value;
  }

  private read(chunk: Buffer) {
    this.received = Buffer.concat([this.received, chunk]);
    for (let colon; (colon = this.received.indexOf(':')) > 0;) {
      const end = colon + 1 + Number(this.received.toString('ascii', 0, colon));
      if (this.received.length < end) return;
      const message = JSON.parse(this.received.toString('utf8', colon + 1, end));
      this.received = this.received.subarray(end);
      if (!Array.isArray(message)) continue;
      const [, id, error, result] = message;
      this.pending.get(id)?.(error, result);
      this.pending.delete(id);
    }
  }
}
