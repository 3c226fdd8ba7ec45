/** Another process has the data directory. */
export class DirectoryLocked extends Error {}
