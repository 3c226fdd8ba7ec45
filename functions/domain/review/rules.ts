export const reviewRules = [] as const;
