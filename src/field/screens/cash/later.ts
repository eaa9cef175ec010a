import { lazy } from '../lazy.tsx';

export const CashLink = lazy(async () => (await import('./CashScreen.tsx')).CashLink);
export const CashScreen = lazy(async () => (await import('./CashScreen.tsx')).CashScreen);
