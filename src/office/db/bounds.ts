/** How long the office waits for others before it lets go of what they hold. Tests shorten them. */
export interface DatabaseBounds {
  /** A snapshot from which nothing is read for this long is given back. */
  snapshotIdleMs: number;
  /** PostgreSQL is asked this often about a slow statement. Connecting may take three times this. */
  silenceMs: number;
  /** PostgreSQL rolls back a write whose server has said nothing for this long, freeing its locks. */
  abandonedMs: number;
}

export const DATABASE_BOUNDS: DatabaseBounds = {
  snapshotIdleMs: 5 * 60_000,
  silenceMs: 5000,
  abandonedMs: 30_000,
};
