/**
 * Fast geometric transforms of images, above all scanned pages.
 *
 * <ul>
 *   <li>{@link org.pixwarp.Job} changes every page of a file; start with {@link org.pixwarp.Job#auto()}.
 *   <li>{@link org.pixwarp.Pix} is one image in memory.
 *   <li>{@link org.pixwarp.Document} reads the pages of a file, and {@link org.pixwarp.DocumentWriter} writes them.
 *   <li>{@link org.pixwarp.CApi} has the whole C API under its C names.
 * </ul>
 */
package org.pixwarp;
