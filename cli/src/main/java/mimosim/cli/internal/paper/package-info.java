/**
 * Reruns the experiments of Chang and Ma (2023), as a client of the library. The paper's values are
 * in the {@code published-*.csv} resources, and only the report sets them beside measured ones.
 */
package mimosim.cli.internal.paper;
