/** Results as figures. */
package mimosim.plots;
