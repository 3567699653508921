import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { writeFileAtomically } from './write-file-atomically';

const folder = fs.mkdtempSync(join(tmpdir(), 'querytrail-test-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

describe('writeFileAtomically', () => {
  it('leaves the earlier file, and nothing else, when the content fails half way', async () => {
    const path = join(folder, 'new', 'file');
    await writeFileAtomically(path, ['earlier']);
    function* failing() {
      yield 'x'.repeat(1_000_000);
      throw new Error('no more');
    }

    await expect(writeFileAtomically(path, failing())).rejects.toThrow(`${path}: no more`);

    expect(fs.readFileSync(path, 'utf8')).toBe('earlier');
    expect(fs.readdirSync(join(folder, 'new'))).toEqual(['file']);
  });

  it('writes through a link, and keeps a private file private', async () => {
    const [file, link] = [join(folder, 'private'), join(folder, 'link')];
    fs.writeFileSync(file, 'earlier', { mode: 0o600 });
    fs.symlinkSync(file, link);

    await writeFileAtomically(link, ['la', 'ter']);

    expect(fs.readFileSync(file, 'utf8')).toBe('later');
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  });
});
