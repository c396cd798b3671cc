/** What a survey found, by feature name. Null where it could not tell. */
export type Features = Record<string, number | null>;
