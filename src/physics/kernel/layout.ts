// The kernel's memory, in bytes. Both compilers read this file, so it holds nothing but plain constants.

/** Frequencies are worked on four at a time, one to each lane of a vector. */
export const LANES = 4;
export const VECTOR = 16;

export const MAX_LEVELS = 252;
/** Entries in a column of levels, with room to pad to whole vectors. */
export const LEVEL_SLOTS = 260;

// Absorption is tabulated in cells of log₂ pressure, temperature and log₂(1 + moisture), where moisture is ρT/P
// over `MOISTURE_UNIT`, or about the percentage of the air that is vapour.
export const LOWEST_LOG_HPA = -20;
export const PRESSURE_CELLS_PER_OCTAVE = 3;
export const PRESSURE_CELLS = 93;
export const LOWEST_K = 140;
export const KELVIN_PER_CELL = 20;
export const TEMPERATURE_CELLS = 13;
export const MOISTURE_UNIT = 2;
export const MOISTURE_CELLS_PER_OCTAVE = 2;
export const MOISTURE_CELLS = 8;

/** A cell holds two quadratics in its three coordinates: log₂ of dry absorption, and of vapour's per g/m³. */
export const QUADRATIC_TERMS = 10;
export const CELL_BYTES = 2 * QUADRATIC_TERMS * VECTOR;

/** Cloud absorption is tabulated at every kelvin. */
export const CLOUD_FIRST_K = 233;
export const CLOUD_ENTRIES = 101;

// A table serves four frequencies: the cloud entries, the squared quantum (K²) over 12, and the address of each
// cell, which is 0 until the cell is fitted.
export const TABLE_CLOUD = 0;
export const TABLE_QUANTUM = CLOUD_ENTRIES * VECTOR;
export const TABLE_CELLS = TABLE_QUANTUM + VECTOR;
export const TABLE_BYTES = TABLE_CELLS + 4 * PRESSURE_CELLS * TEMPERATURE_CELLS * MOISTURE_CELLS;

// A pass takes one table along four slant paths: the table's address, the paths' cosines, and the results.
export const PASS_TABLE = 0;
export const PASS_COSINE = VECTOR;
export const PASS_TAU = 2 * VECTOR;
export const PASS_UP = 3 * VECTOR;
export const PASS_DOWN = 4 * VECTOR;
export const PASS_BYTES = 5 * VECTOR;
export const MAX_PASSES = 32;

export const MAX_TABLES = 128;
export const MAX_FITTED_CELLS = 40000;

// The sea works on columns of a block of scenes. These are their numbers; the relaxation takes six.
// A column is a little longer than a block, so that columns do not compete for the same lines of the cache.
export const COLUMN_BYTES = 4 * 1040;
export const SST_C = 0;
export const WIND_MS = 1;
export const EIA_DEG = 2;
export const COS_EIA = 3;
export const TAU = 4;
export const T_UP = 5;
export const T_DOWN = 6;
export const EMISSIVITY_V = 7;
export const EMISSIVITY_H = 8;
export const TB_V = 9;
export const TB_H = 10;
export const RELAXATION = 11;
export const COLUMN_COUNT = RELAXATION + 6;

// Places among the sea's terms for one frequency, counted in floats. Ω has four winds.
export const OMEGA_TAUS = 7;
export const OMEGA_ANGLES = 3;
export const WIND_TERMS = 0;
export const WIND_AXIS = WIND_TERMS + 32;
export const TAU_AXIS = WIND_AXIS + 2 * 5;
export const ANGLE_AXIS = TAU_AXIS + 2 * OMEGA_TAUS;
export const OMEGA_TERMS = ANGLE_AXIS + 2 * OMEGA_ANGLES;
export const SEA_TERM_COUNT = OMEGA_TERMS + 2 * 4 * OMEGA_ANGLES * OMEGA_TAUS;

/** The fixed heights of the atmosphere built from a state. */
export const HEIGHTS_AT = 0;
export const SEA_TERMS_AT = HEIGHTS_AT + 256;
export const COLUMNS_AT = 2048;
/** The six columns of `Levels`. */
export const LEVELS_AT = COLUMNS_AT + COLUMN_COUNT * COLUMN_BYTES;
export const SCRATCH_AT = LEVELS_AT + 6 * 4 * LEVEL_SLOTS;
export const PASSES_AT = SCRATCH_AT + 7 * VECTOR * LEVEL_SLOTS;
export const TABLES_AT = PASSES_AT + MAX_PASSES * PASS_BYTES;
export const CELLS_AT = TABLES_AT + MAX_TABLES * TABLE_BYTES;
export const MEMORY_BYTES = CELLS_AT + MAX_FITTED_CELLS * CELL_BYTES;

// What `trace` returns. Anything else is the address at which a cell's own address is missing.
export const TRACED = 0;
export const OUTSIDE_TABLES = -1;
