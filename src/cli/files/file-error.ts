import { CommandError, reasonOf } from '../support/command-error';

const reasons: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
};

export function fileError(action: 'read' | 'write', path: string, error: unknown): CommandError {
  const reason = reasons[(error as NodeJS.ErrnoException).code ?? ''] ?? reasonOf(error);
  return new CommandError(`Cannot ${action} ${path}: ${reason}`, { cause: error });
}
