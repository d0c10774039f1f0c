// The five languages, as package.json declares them.

export const LANGUAGES = ["dart", "darkvm", "dotvm", "dumdum", "dtvm"].map((name) => `dasm-${name}`);

/** The files that may be programs. */
export const SOURCES = "**/*.{dart1,dark,dotvm,dum,stru,dta}";
