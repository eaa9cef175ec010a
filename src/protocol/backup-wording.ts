import { text, type Text } from '../core/text.ts';
import type { CopyFailure } from './console/backup.ts';

export const COPY_FAILURES: Record<CopyFailure, Text> = {
  absent: text(
    'ドライブかフォルダーが見つかりません。つながっているか確かめてください',
    'The drive or folder cannot be found. Check that it is plugged in',
  ),
  full: text(
    '空き容量が足りません。いらないファイルを消すか、大きいドライブに替えてください',
    'There is not enough room. Free some, or use a larger drive',
  ),
  'read-only': text(
    '書き込みが禁止されています。ドライブのロックを外すか、ほかの場所を選んでください',
    'It cannot be written to. Unlock the drive, or choose another place',
  ),
  differs: text(
    '書き込んだ内容を読み直すと、元と違っていました。ドライブを取り替えてください',
    'What was written reads back differently. Replace the drive',
  ),
  damaged: text(
    '事務所のデータが壊れています。スタートメニューの「Kenshin をバックアップから復元する」を開いてください。Windows 以外では、コマンドで復元します',
    "The office's data is damaged. Restore a backup from the Start menu on Windows, or with kenshin restore",
  ),
  failed: text(
    '書き込めませんでした。ドライブの空き容量と接続を確かめてください',
    "Writing failed. Check the drive's free space and its connection",
  ),
};
