export { Button, classes } from './button.tsx';
export { askText, choose, confirmAction, Dialog, showDialog } from './dialog.tsx';
export { Checkbox, errorFor, Field, SelectField, TextField } from './fields.tsx';
export { Menu } from './menu.tsx';
export { capitalized, StatusBadge } from './status-badge.tsx';
export { Badge, Empty, ErrorState, Loading, Notice, Page, Panel, Table, type Tone } from './surfaces.tsx';
export { toast } from './toast.tsx';
