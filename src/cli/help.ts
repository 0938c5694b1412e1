export const DEFAULT_PORT = 4173;
export const DEFAULT_POLL_SECONDS = 120;
export const FEWEST_POLL_SECONDS = 60;

const serve = `milepost serve [--port N] [--data FOLDER]

  Serves the dashboard to this machine alone. With --data, it serves a team.

  --port N                  the port, ${DEFAULT_PORT} by default; 0 takes any free one
  --data FOLDER             where the team's accounts and datasets are kept
  --host ADDRESS            the address to listen on, with --data; 127.0.0.1 by default
  --proxy-url URL           the https address of the proxy that stands in front`;

const recover = `milepost recover EMAIL --data FOLDER

  Prints a link that sets a new password for an account on a team server.`;

const report = `milepost report FILE... [options]

  Reads Waze alert files, archives and folders, and prints the four answers.

  --json                    print JSON
  --country CODE|NAME       the country whose reliability is averaged; by default
                            Israel where it has alerts, otherwise the commonest
  --filter QUERY            the filter, written as in the dashboard's address, such as
                            'type=jam&from=2026-03-02', or a whole address
  --areas FILE              count by the areas in a GeoJSON, KML, KMZ or zipped shapefile
  --require FIELDS          what an alert must have: a comma-separated list of
                            country, reliability and user, or none
  --country-codes iso|fips  the list that the files' country codes come from
  --date-order dmy|mdy      how to read a date such as 03/04/2026
  --encoding NAME           the encoding of text that is not Unicode, such as shift_jis
  --snapshot-column COLUMN  the column that says when each row was read from the feed
  --map FIELD=COLUMN        the column to read a field from; may be repeated. A jam's
                            fields are jam.length, jam.delay, jam.line and so on
  --default-type TYPE       the type of the alerts that have none, such as accident

  Exits with 0, with 1 when a file could not be read whole, or with 2 on wrong usage.`;

const collect = `milepost collect FOLDER [options]

  Saves snapshots of your Waze partner feed in FOLDER until you stop it. The feed's
  address is a secret, so it is read from MILEPOST_FEED_URL or from a file.

  --url-file FILE           the file that holds the address
  --every SECONDS           how often to poll: ${DEFAULT_POLL_SECONDS} by default, and at least ${FEWEST_POLL_SECONDS}
  --once                    poll once, and exit with 1 if that fails`;

export const HELP = {
  main: `Milepost: answers from Waze traffic alerts.\n\n${serve}\n\n${report}\n\n${collect}\n\n${recover}\n\nmilepost --help\nmilepost --version`,
  serve,
  report,
  collect,
  recover,
};
