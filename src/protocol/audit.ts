export type AuditAction =
  | 'import'
  | 'import-change'
  | 'import-retry'
  | 'import-set-aside'
  | 'rates'
  | 'settings'
  | 'schedule'
  | 'customer'
  | 'fact'
  | 'work-order'
  | 'checklist'
  | 'account-entry'
  | 'account-rules'
  | 'cash-count'
  | 'dismiss'
  | 'issue'
  | 'payer'
  | 'collector'
  | 'debit-request'
  | 'debit-file'
  | 'debit-withdrawal'
  | 'debit-results'
  | 'export'
  | 'device'
  | 'revoke'
  | 'user'
  | 'reader'
  | 'token'
  | 'backup'
  | 'restore'
  | 'resume';

/** Those whose subject starts with a customer's number. */
export const CUSTOMER_ACTIONS: AuditAction[] = [
  'customer',
  'fact',
  'import-change',
  'work-order',
  'account-entry',
  'payer',
];

/** As they are known today. */
export interface AuditCustomer {
  point: string;
  customerId: string;
  name: string;
}

export interface AuditEntry {
  id: string;
  at: string;
  who: string;
  action: AuditAction;
  subject: string;
  /** JSON text. */
  before: string | null;
  after: string | null;
  customer?: AuditCustomer;
}
