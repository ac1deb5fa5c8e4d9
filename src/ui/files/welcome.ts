import { html, type TemplateResult } from 'lit';
import { pickFiles } from '../shell/pick-files';
import { takeExample } from '../shell/drops';

export function welcome(busy: boolean): TemplateResult {
  return html`
    <section class="welcome">
      <h2>Calibrate one microwave radiometer against another</h2>
      <p class="lead">
        Give Tiepoint orbits from two satellite sensors. It finds where both saw the same clear ocean, bridges
        their frequencies and angles with a radiative transfer model, and tells you how many kelvin to add to
        each channel, and how sure that is.
      </p>
      <div class="drop-hint">
        <b>Drop files or folders anywhere on this page</b>
        <span>
          or <button class="link" @click=${pickFiles}>choose files</button>. No data at hand?
          <button class="link" ?disabled=${busy} @click=${takeExample}>Try a simulated campaign</button>.
        </span>
        <span class="muted"
          >Your files stay on this machine. They are read and stored in this browser; nothing is
          uploaded.</span
        >
      </div>
      <ol class="steps">
        <li>
          <b>Add orbits of two sensors</b>
          NASA PPS Level 1B or 1C, JAXA AMSR, TMI 1B11, AMSR Level 2A, other HDF or netCDF, CSV, Arrow or
          Parquet; zipped or not. Weather analyses (GRIB, ERA5) are optional and sharpen the result.
        </li>
        <li>
          <b>Press Calibrate</b>
          The reference is the sensor you trust; the target is the one to correct. Both are chosen in the bar
          above.
        </li>
        <li>
          <b>Press Export CSV</b>
          One row for each channel of the target, with its bias, its uncertainty and the settings used.
        </li>
      </ol>
    </section>
  `;
}
