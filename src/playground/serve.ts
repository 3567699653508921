// `npm run course`: serves the course until it is interrupted.
import { InvalidArgumentError, program } from 'commander';
import { startPlayground, type PlaygroundOptions } from './server/start-playground';

const options = program
  .name('npm run course --')
  .option('--host <address>', 'where to listen; 0.0.0.0 lets a class in (default: loopback)')
  .option('--port <number>', 'the port to try first', parsePort)
  .parse()
  .opts<PlaygroundOptions>();

try {
  const { url, networkUrls } = await startPlayground(options);
  console.log(`The course is at ${url}`);
  for (const address of networkUrls) console.log(`Other machines reach it at ${address}`);
} catch (error) {
  program.error(`The course could not start: ${(error as Error).message}`);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}
