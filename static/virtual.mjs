// Under Turbopack a loader replaces this text with the names of the sheet in the request's query.
throw new Error(
  '[scoped-styles] a sheet reached the page unprocessed. Wrap the Next config in withScopedStyles.',
);
