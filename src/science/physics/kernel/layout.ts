// The kernel's memory, in bytes. Both compilers read this file, so it holds nothing but plain constants.

/** Scenes are worked on four at a time, one to each lane of a vector. */
export const LANES = 4;
export const VECTOR = 16;

export const MAX_LEVELS = 252;

// A level is a row of vectors. The first six are the columns of `Levels`, and the kernel works out the rest.
export const Z_KM = 0;
export const P_HPA = VECTOR;
export const T_K = 2 * VECTOR;
export const RHO = 3 * VECTOR;
export const LWC_BOTTOM = 4 * VECTOR;
export const LWC_TOP = 5 * VECTOR;
export const LEVEL_BYTES = 26 * VECTOR;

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

/**
 * A table serves two frequencies. Its cells hold a quadratic in the three coordinates, whose lanes give log₂ of dry
 * absorption and of vapour's per g/m³ at the first frequency, then at the second.
 */
export const TABLE_FREQUENCIES = 2;
export const QUADRATIC_TERMS = 10;
export const CELL_BYTES = QUADRATIC_TERMS * VECTOR;

/** For cloud, each kelvin has log₂ of the absorption and its slope, at either frequency. */
export const CLOUD_FIRST_K = 233;
export const CLOUD_ENTRIES = 101;

// A table is the cloud entries, each frequency's squared quantum (K²) over 12 and its continuum's share, and the
// address of each cell, which is 0 until the cell is fitted.
export const TABLE_CLOUD = 0;
export const TABLE_QUANTUM = CLOUD_ENTRIES * VECTOR;
export const TABLE_CONTINUUM = TABLE_QUANTUM + 4 * TABLE_FREQUENCIES;
export const TABLE_CELLS = TABLE_QUANTUM + VECTOR;
export const TABLE_BYTES = TABLE_CELLS + 4 * PRESSURE_CELLS * TEMPERATURE_CELLS * MOISTURE_CELLS;

export const MAX_TABLES = 256;
export const MAX_FITTED_CELLS = 80000;

// A block of scenes is held in columns. These are their numbers; the relaxation takes six.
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
export const AIR_K = RELAXATION + 6;
export const COLDEST_K = AIR_K + 1;
export const LAPSE_RATE = AIR_K + 2;
export const PRESSURE_HPA = AIR_K + 3;
export const VAPOUR_MM = AIR_K + 4;
/** NaN asks for the marine rule. */
export const SCALE_HEIGHT_KM = AIR_K + 5;
export const MIXING_RATIO = AIR_K + 6;
export const BASE_KM = AIR_K + 7;
export const TOP_KM = AIR_K + 8;
export const LWC_GM3 = AIR_K + 9;
export const CLOUD_FRACTION = AIR_K + 10;
export const DRY_AIR_FACTOR = AIR_K + 11;
export const CONTINUUM_FACTOR = AIR_K + 12;
/** Each ray has four: its cosine, then the transmittance, upwelling and downwelling along it. */
export const RAYS = AIR_K + 13;
export const RAY_COLUMNS = 4;
export const MAX_RAYS = 48;
export const COLUMN_COUNT = RAYS + MAX_RAYS * RAY_COLUMNS;

// Places among the sea's terms for one frequency, counted in floats.
export const OMEGA_WINDS = 4;
export const OMEGA_TAUS = 7;
export const OMEGA_ANGLES = 4;
/** Wind's emission has this many for each of two frequency nodes, at V and then at H. */
export const NODE_TERMS = 8;
export const WIND_TERMS = 0;
export const WIND_AXIS = WIND_TERMS + 4 * NODE_TERMS;
export const TAU_AXIS = WIND_AXIS + 2 * (OMEGA_WINDS + 1);
export const ANGLE_AXIS = TAU_AXIS + 2 * OMEGA_TAUS;
export const OMEGA_TERMS = ANGLE_AXIS + 2 * OMEGA_ANGLES;
export const SEA_TERM_COUNT = OMEGA_TERMS + 2 * OMEGA_WINDS * OMEGA_ANGLES * OMEGA_TAUS;

/** The fixed heights of the atmosphere built from a state. */
export const HEIGHTS_AT = 0;
export const ANGLE_WEIGHTS_AT = HEIGHTS_AT + 256;
export const SEA_TERMS_AT = ANGLE_WEIGHTS_AT + OMEGA_ANGLES * VECTOR;
/** The build moves every literal vector here. */
export const CONSTANTS_AT = 2048;
export const COLUMNS_AT = 4096;
/** One column on its way in or out. */
export const DOUBLES_AT = COLUMNS_AT + COLUMN_COUNT * COLUMN_BYTES;
export const LEVELS_AT = DOUBLES_AT + 2 * COLUMN_BYTES;
export const TABLES_AT = LEVELS_AT + (MAX_LEVELS + 1) * LEVEL_BYTES;
export const CELLS_AT = TABLES_AT + MAX_TABLES * TABLE_BYTES;
export const MEMORY_BYTES = CELLS_AT + MAX_FITTED_CELLS * CELL_BYTES;
