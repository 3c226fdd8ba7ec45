export const paperRules = [] as const;
