export interface ExportRow {
  cells: Record<string, string | undefined>;
  /** For JSON Lines, where it is richer than the cells. */
  json?: object;
  /** Whose account a row of the customer list shows. */
  contract?: string;
}
