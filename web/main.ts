import { config } from 'zod';
import './ui/tokens.css';
import './ui/base.css';
import './ui/controls.css';
import './ui/surfaces.css';

// Zod tries `eval` as soon as a schema is made, which the content security policy forbids. So the rest loads after this.
config({ jitless: true });
void import('./shell/app.tsx').then(({ start }) => start());
