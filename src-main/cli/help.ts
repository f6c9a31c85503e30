export const HELP = `Quantoscope prices quanto, basket, Asian and rainbow options, with honest error bars.

Usage
  quantoscope run ANALYSIS [--date DATE] [--json] [--report FILE] [--threads N]
  quantoscope import FILE [--json | --csv]
  quantoscope demo [SAMPLE] [--date DATE] [--json] [--report FILE] [--threads N]
  quantoscope --help | --version

run and demo
  Price every trade under every model by every method, then run the studies.
  --date DATE       value on YYYY-MM-DD, or with "latest" on the last date that all
                    histories share, and warn of what does not move with the date
  --json            print the result as JSON instead of tables
  --report FILE     also write a report: .html, .xlsx or .csv (may be repeated)
  --threads N       simulate on N threads; the digits are the same for any N

import
  Show what the reader understands of a market file.
  --json, --csv     print it as JSON, or as a clean table
  --skipped         list the rows that were left out
  These override what is detected, and settle a file that can be read two ways:
  --encoding NAME   --separator CHARACTER   --decimal point|comma
  --date-order dmy|mdy|ymd|roc|ym           --sheet NAME
  --column HEADER   --date-column HEADER    --symbol-column HEADER
  --expiry DATE     --underlying SYMBOL     (for an option chain)
  --kind history|chain|curve|dividends|surface|correlation
  --tenor-unit days|weeks|months|years      (for a curve or a grid)
  --vol-unit percent|decimal                --strikes absolute|percent-of-spot

Exit status: 0 done, 2 bad input, 1 any other failure.`
