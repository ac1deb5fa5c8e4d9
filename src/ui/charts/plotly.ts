import type PlotlyApi from 'plotly.js-dist-min';
import plotlyUrl from 'plotly.js-dist-min/plotly.min.js?url';

export type Plotly = typeof PlotlyApi;

let loading: Promise<Plotly> | undefined;

/** As a classic script, Plotly is compiled off the main thread while it downloads. */
export function loadPlotly(): Promise<Plotly> {
  return (loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: plotlyUrl, async: true });
    script.onload = () => resolve((window as unknown as { Plotly: Plotly }).Plotly);
    script.onerror = () => {
      loading = undefined;
      script.remove();
      reject(new Error('The chart library did not load. Check the connection, then reload the page.'));
    };
    document.head.append(script);
  }));
}
