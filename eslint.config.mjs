// The report's scripts share one scope, so .ci/run checks them end to end.
const provided = [
  ...["addEventListener", "cytoscape", "document", "getComputedStyle", "history", "location", "matchMedia", "window"],
  ...["Option", "ResizeObserver", "URL", "URLSearchParams"],
];
const rules = [
  ...["array-callback-return", "curly", "eqeqeq", "prefer-const", "no-const-assign", "no-dupe-keys", "no-eval"],
  ...["no-fallthrough", "no-implied-eval", "no-new-func", "no-redeclare", "no-self-compare", "no-undef"],
  ...["no-unreachable", "no-unused-vars", "no-var", "use-isnan"],
];
// Text from the data must enter the page as text.
const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "write"].map((property) => ({ property }));

export default [
  {
    languageOptions: { sourceType: "script", globals: Object.fromEntries(provided.map((name) => [name, "readonly"])) },
    rules: {
      ...Object.fromEntries(rules.map((name) => [name, "error"])),
      "no-restricted-properties": ["error", ...markup],
    },
  },
];
