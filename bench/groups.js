import { engine } from './engine.js';
import { months } from './months.js';
import { scale } from './scale.js';
import { search } from './search.js';
import { tablet } from './tablet.js';
import { uploads } from './uploads.js';

import { years } from './years.js';

export { cleanUp } from './measure.js';
export const groups = { engine, tablet, months, uploads, scale, search, years };
