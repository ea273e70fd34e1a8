/** The conventions of the signal model, and what a plug-in needs to register a channel model. */
package mimosim.channel;
